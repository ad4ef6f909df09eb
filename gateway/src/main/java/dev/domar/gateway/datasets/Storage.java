package dev.domar.gateway.datasets;

import dev.domar.gateway.config.GatewaySettings;
import dev.domar.gateway.identity.Quotas;
import dev.domar.gateway.store.Blobs;
import dev.domar.gateway.store.Database;
import dev.domar.gateway.store.Spool;

/** Everything that the gateway keeps, opened and closed as one. */
public record Storage(Database database, Spool spool, Blobs blobs, Catalogue catalogue) implements AutoCloseable {
    public static Storage open(GatewaySettings settings, Quotas quotas) {
        Database database = Database.open(settings);
        Spool spool = null;
        try {
            spool = Spool.open(settings.home().resolve("scratch"));
            Blobs blobs = new Blobs(settings, database, spool);
            return new Storage(database, spool, blobs, new Catalogue(database, blobs, quotas));
        } catch (RuntimeException e) {
            if (spool != null) {
                spool.close();
            }
            database.close();
            throw e;
        }
    }

    /** Safe to run on every gateway at once. */
    public void keepHouse() {
        catalogue.deleteExpired();
        blobs.sweep();
    }

    @Override
    public void close() {
        blobs.close();
        spool.close();
        database.close();
    }
}
