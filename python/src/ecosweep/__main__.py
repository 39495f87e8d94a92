from ecosweep._engine import main

main()
