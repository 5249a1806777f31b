errata: ["one" "two"]
