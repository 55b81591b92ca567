"""`python -m daytype`"""

from _daytype_command import main

main()
