extends: bases/cycle.yaml
