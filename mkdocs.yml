site_name: dragkite
strict: true
use_directory_urls: false              # so that the built pages also open from a disk
theme: {name: readthedocs, highlightjs: false}
hooks: [docs/generate/outside.py]
exclude_docs: generate/
validation: {omitted_files: warn, anchors: warn}
nav:
  - index.md
  - terms.md
  - How to:
      - how-to/verdict.md
      - how-to/100-kw.md
      - how-to/existing-kite.md
      - how-to/wind-data.md
      - how-to/flight-logs.md
      - how-to/trade-off.md
      - how-to/own-submodel.md
      - how-to/own-optimizer.md
  - Reference:
      - explore.md
      - study-files.md
      - reference.md
      - own-models.md
      - wind.md
      - sweeps.md
      - explain.md
      - confidence.md
      - compare.md
      - flight.md
      - flight-logs.md
      - python.md
  - The models:
      - validation.md
      - model.md
      - closed-design.md
      - costs.md
      - flight-model.md
      - pumping.md
      - rigid-pumping.md
      - pumping-flight.md
      - four-state.md
      - rotary.md
      - ranking.md
  - The program:
      - optimizer.md
      - performance.md
      - architecture.md
