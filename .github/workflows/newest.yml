# A reader's `pip install` takes the newest libraries, not our pins. This fails when they break it.
# It has a file of its own because, in a public repository, GitHub turns off a scheduled workflow
# after 60 days with no activity. The Actions tab turns it on again.
name: newest

on:
  schedule:
    - cron: "23 5 2 * *" # monthly, and off the hour, when GitHub is busiest
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.x"
      - run: python -m pip install --upgrade pip
      - run: python -m pip install --prefer-binary -e . --group book --group checks
      - run: python -I -m pytest -n auto
      - run: jupyter-book build . --all -W --keep-going
