# To lint before each commit: pipx install pre-commit && pre-commit install
repos:
  - repo: local
    hooks:
      - id: lint
        name: ./run lint
        entry: ./run lint
        language: system
        pass_filenames: false
        always_run: true
