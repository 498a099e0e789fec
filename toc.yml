- name: Start
  href: README.md
- name: Manual
  href: docs/
- name: Reference
  href: artifacts/api/
- name: Samples
  href: samples/README.md
- name: Changelog
  href: CHANGELOG.md
