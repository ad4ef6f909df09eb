version: v2
clean: true
inputs:
  - directory: ../../proto/src/main/protobuf
# The contracts name no Go package, so this maps them. Change the prefix to generate into a module of your own.
managed:
  enabled: true
  disable:
    - path: google
  override:
    - file_option: go_package_prefix
      value: domar.dev/clients/go/gen
# Each plugin runs once. One run for each folder would compile it as many times at once.
plugins:
  - local: [go, tool, protoc-gen-go]
    out: gen
    opt: paths=source_relative
    strategy: all
  - local: [go, tool, protoc-gen-go-grpc]
    out: gen
    opt: paths=source_relative
    strategy: all
