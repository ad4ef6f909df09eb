package dev.domar.cli.production;

import picocli.CommandLine.Command;

@Command(name = "regress")
final class RegressCommand {}
