package dev.domar.gateway.store;

/** One stored file, under a key that the gateway made up. */
public record Blob(String key, long size, String sha256) {}
