site_name: ccglog
site_description: A Combinatory Categorial Grammar parser built as logic
site_dir: build/site
strict: true
use_directory_urls: false # so that the site can be opened from the disk

hooks:
  - docs/hooks/pages.py

# The hook makes the first page and the reference, and lists under "More" any page that is missing here.
nav:
  - Start: index.md
  - installing.md
  - Grammars:
      - notation.md
      - grammars.md
      - debugging.md
      - verifying.md
      - generating.md
      - meaning.md
      - hybrid-logic.md
      - pictures.md
      - workbench.md
  - Rules:
      - rules.md
      - combinators.md
      - meta-grammar.md
  - Learning:
      - ranking.md
      - learning.md
  - Any sentence:
      - wide-coverage.md
      - english.md
      - dependencies.md
      - supertagger.md
      - treebanks.md
  - From other tools:
      - ccglab.md
      - thebench.md
      - openccg.md
      - nltk.md
  - Reference:
      - python.md
      - reference/ccglog.md
      - reference/ccglog.treebanks.md
      - reference/commands.md
      - limits.md
      - performance.md
      - glossary.md
  - Changing ccglog:
      - contributing.md
      - architecture.md

not_in_nav: /source/
exclude_docs: /hooks/

validation:
  anchors: warn
  unrecognized_links: warn

theme:
  name: material
  font: false
  features: [content.code.copy, navigation.sections, search.highlight]
  palette:
    - media: "(prefers-color-scheme: light)"
      primary: blue grey
    - media: "(prefers-color-scheme: dark)"
      primary: blue grey
      scheme: slate

extra_css: [site.css]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            docstring_style: null
            separate_signature: true
            show_attribute_values: false
            show_bases: false
            show_if_no_docstring: true
            show_labels: false
            show_root_full_path: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false
            show_symbol_type_heading: true
