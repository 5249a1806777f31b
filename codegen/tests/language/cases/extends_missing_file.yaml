extends: simon2
