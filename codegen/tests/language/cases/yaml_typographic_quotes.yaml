title: “Note: slow”
