"""What the notice in a student's folder imports. It lives in `ftp_classroom.lessons.notice`."""

from ftp_classroom.lessons.notice import get_newer_lessons as get_newer_lessons
