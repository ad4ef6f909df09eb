version: v2
modules:
  - path: src/main/protobuf
  # Google's contracts, which `mvn -pl proto generate-sources` unpacks from their Maven artifact.
  - path: target/imports
    lint:
      ignore:
        - target/imports
    breaking:
      ignore:
        - target/imports
lint:
  use:
    - STANDARD
    - COMMENTS
  # Jobs answer with the standard Operation.
  ignore_only:
    RPC_REQUEST_RESPONSE_UNIQUE:
      - src/main/protobuf/domar/gateway/v1/job_service.proto
    RPC_RESPONSE_STANDARD_NAME:
      - src/main/protobuf/domar/gateway/v1/job_service.proto
breaking:
  use:
    - FILE
