packages:
  - packages/*
  - test
  - bench
  - examples

verifyDepsBeforeRun: install

onlyBuiltDependencies:
  - esbuild

ignoredBuiltDependencies:
  - core-js
