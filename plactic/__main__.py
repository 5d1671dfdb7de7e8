from plactic.cli import main

main()
