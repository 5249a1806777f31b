extends: builtin:simon
