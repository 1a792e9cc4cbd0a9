"""Use the site in WebKit, the engine of iPhones, and print what it shows.

It needs a display: xvfb-run python -m tests.support.webkit ADDRESS
"""

import json
import shutil
import sys
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.support.wait import WebDriverWait

CHOOSE = "arguments[0].value = arguments[1]; arguments[0].form.dispatchEvent(new Event('input'))"


def use(driver, address):
    def find(selector):
        found = WebDriverWait(driver, 30).until(
            lambda _: driver.find_element("css selector", selector)
        )
        driver.execute_script(
            "arguments[0].scrollIntoView({block: 'center', behavior: 'instant'})", found
        )
        return found

    seen = {}
    driver.get(f"{address}/notebooks/05_compromise.html")
    seen["formula"] = find(".ftp-formula math").size["height"]
    menu = find("[aria-label=Explorer] form:not([hidden]) [name=ranking]")
    driver.execute_script(CHOOSE, menu, "Centre of area (centroid)")
    seen["cost"] = find("[aria-label=Explorer] .ftp-cost").text

    driver.get(f"{address}/notebooks/09_practice.html")
    exercise = ".ftp-output:has(.ftp-guided)"
    find(f"{exercise} form:not([hidden]) input").send_keys("99")
    find(f"{exercise} [name=check]").click()
    seen["refusal"] = find(f"{exercise} .ftp-feedback[data-right=false]").text
    find(f"{exercise} [name=skip]").click()
    driver.refresh()
    seen["place"] = find(f"{exercise} form:not([hidden]) .ftp-prompt").text

    driver.get(f"{address}/slides/00_start_here.html#/1")
    seen["slide"] = find(".ready section.present h2").text
    return seen


if __name__ == "__main__":
    options = webdriver.WebKitGTKOptions()
    options.binary_location = str(next(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser")))
    options.add_argument("--automation")
    service = webdriver.WebKitGTKService(shutil.which("WebKitWebDriver"))
    with webdriver.WebKitGTK(options, service) as browser:
        print(json.dumps(use(browser, sys.argv[1])))
