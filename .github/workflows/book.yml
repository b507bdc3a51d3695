# To publish, choose "GitHub Actions" as the source under Settings > Pages.
name: book

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ${{ matrix.system }}
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        include:
          - {system: ubuntu-latest, python: "3.11", publishes: true}
          - {system: ubuntu-latest, python: "3.12"}
          - {system: ubuntu-latest, python: "3.13"}
          - {system: ubuntu-latest, python: "3.14"}
          - {system: macos-latest, python: "3.13"}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - run: make test
      - run: make book
      - if: matrix.publishes
        run: |
          make lint
          make sabotage ARGS=--quick
          make signs
          make test-site
          make test-floors
      - if: matrix.publishes
        uses: actions/upload-artifact@v7
        with:
          name: site
          path: _build/html
          if-no-files-found: error
          overwrite: true # when this job is run again
          retention-days: 30 # as long as `publish` can be run again

  windows: # the README's steps without make
    runs-on: windows-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - run: python -m venv .venv
      - run: .venv\Scripts\python -m pip install -r requirements.txt
      - run: .venv\Scripts\jupyter-book build . --all -W --keep-going
      - run: .venv\Scripts\python -I -m pytest -n auto

  publish:
    if: github.ref == 'refs/heads/main'
    needs: [check, windows]
    runs-on: ubuntu-latest
    timeout-minutes: 20
    concurrency: pages # one at a time, but in any order
    permissions:
      contents: write # for the branch of notebooks
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
      # A run can end after a later one, or be run again weeks later. This is a step of this job,
      # because a job that is run again reuses the answers of the jobs before it.
      - name: Publish only the newest commit, and only if Pages is set up
        id: decision
        shell: bash
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          newest=$(git ls-remote --exit-code origin refs/heads/main | cut -f 1)
          if ! pages=$(gh api "repos/$GITHUB_REPOSITORY/pages" --jq .build_type 2>&1); then
            [[ $pages == *"HTTP 404"* ]] || { echo "$pages"; exit 1; }
          fi
          if [[ $newest != "$GITHUB_SHA" ]]; then
            echo "::notice::Nothing was published, because main has moved on to $newest."
          elif [[ $pages != workflow ]]; then
            echo "::notice::To publish, choose GitHub Actions as the source under Settings > Pages."
          else
            echo "publish=true" >> "$GITHUB_OUTPUT"
          fi
      - if: steps.decision.outputs.publish
        uses: actions/download-artifact@v8
        with:
          name: site
          path: _build/html
      # deploy-pages refuses two artifacts of one name, so each attempt makes its own.
      - if: steps.decision.outputs.publish
        uses: actions/upload-pages-artifact@v5
        with:
          name: pages-${{ github.run_attempt }}
          path: _build/html
      - if: steps.decision.outputs.publish
        id: deployment
        uses: actions/deploy-pages@v5
        with:
          artifact_name: pages-${{ github.run_attempt }}
      # This comes last, so that a failed deployment leaves the old site with its own notebooks.
      - if: steps.decision.outputs.publish
        run: sh tools/publish_notebooks.sh _build/html/_sources/book
