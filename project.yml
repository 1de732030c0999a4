title: "spacy-semsin: evaluate and package a pipeline"
description: >-
  Checks the rules, assembles a pipeline with a user's folder, scores it on a Universal
  Dependencies treebank and builds a wheel. See docs/project.md.

# Override on the command line: spacy project run all . --vars.user my_domain
vars:
  # A folder, a CoNLL-U file or a zip archive, or the URL of a file or an archive.
  treebank: "project/sample"
  # The files to take from a folder or an archive.
  files: "*.conllu"
  # Your rules and words. An empty folder gives the built-in grammar.
  user: "project/domain"
  # Corrected CoNLL-U for the command `teach`, which `all` does not run.
  corrections: "project/corrections.conllu"
  config: "configs/default.cfg"
  # The package is named ru_NAME.
  name: "semsin_domain"
  version: "0.1.0"

# Everything is written to output/. In this repository assets/ holds the dictionaries.
directories: ["output", "output/packages"]

workflows:
  all: [fetch, convert, check, assemble, evaluate, package]

# A command is never skipped if it depends on what the lock file cannot see: a URL, or the
# rules of the installed package.
commands:
  - name: fetch
    help: "Download a treebank or read a local one, and gather it into one checked file"
    script:
      - "python scripts/gather_treebank.py \"${vars.treebank}\" output/treebank.conllu --files \"${vars.files}\""
    outputs: ["output/treebank.conllu"]
    no_skip: true

  - name: convert
    help: "Convert the treebank to spaCy's format, ten sentences to a Doc"
    script:
      - "python -m spacy convert output/treebank.conllu output --converter conllu --n-sents 10"
    deps: ["output/treebank.conllu"]
    outputs: ["output/treebank.spacy"]

  - name: teach
    help: "Learn from your corrected sentences, into your folder"
    script:
      - "python -m spacy_semsin --user \"${vars.user}\" teach \"${vars.corrections}\""

  - name: check
    help: "Run the examples of the built-in rules and of yours"
    script:
      - "python -m spacy_semsin --user \"${vars.user}\" check"

  - name: assemble
    help: "Build the pipeline from its config and your folder, and save it"
    script:
      - "python -m spacy assemble \"${vars.config}\" output/pipeline --paths.semsin_user \"${vars.user}\""
    outputs: ["output/pipeline"]
    no_skip: true

  - name: evaluate
    help: "Score the saved pipeline on the treebank"
    script:
      - "python scripts/score_pipeline.py output/pipeline output/treebank.spacy output/metrics.json"
    deps: ["output/pipeline", "output/treebank.spacy"]
    outputs: ["output/metrics.json"]
    no_skip: true

  - name: errors
    help: "List the wrong links by construction, and the precision of each rule"
    script:
      - "python -m spacy_semsin --user \"${vars.user}\" evaluate output/treebank.conllu"
    deps: ["output/treebank.conllu"]

  # Left to itself, `spacy package` builds in a new environment, which needs the network.
  - name: package
    help: "Build a wheel of the saved pipeline"
    script:
      - "python -m spacy package output/pipeline output/packages --name ${vars.name} --version ${vars.version} --build none --force"
      - "python -m build output/packages/ru_${vars.name}-${vars.version} --wheel --no-isolation --outdir output/dist"
    deps: ["output/pipeline"]
    outputs: ["output/dist"]
    no_skip: true
