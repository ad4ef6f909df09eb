package dev.domar.trade.model.world;

/** The countries and sectors. A producer is one sector of one country, numbered country by country. */
public record Geography(Codes countries, Codes sectors) {
    public int producers() {
        return countries.size() * sectors.size();
    }

    public int producer(int country, int sector) {
        return country * sectors.size() + sector;
    }

    public int country(int producer) {
        return producer / sectors.size();
    }

    public int sector(int producer) {
        return producer % sectors.size();
    }

    public String describeCountry(int country) {
        return "'" + countries.name(country) + "'";
    }

    public String describe(int producer) {
        return "sector '" + sectors.name(sector(producer)) + "' of " + describeCountry(country(producer));
    }
}
