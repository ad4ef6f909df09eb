package dev.domar.production.model.estimate.sample;

/** The estimators of production functions. */
public enum Method {
    OLS("OLS"),
    FE("fixed effects"),
    OP("Olley-Pakes"),
    LP("Levinsohn-Petrin"),
    ACF("Ackerberg-Caves-Frazer"),
    WOOLDRIDGE("Wooldridge"),
    WOOLDRIDGE_STACKED("Wooldridge, stacked");

    private final String title;

    Method(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    public boolean usesProxy() {
        return this != OLS && this != FE;
    }

    /** Whether it estimates a law of motion in a second stage; the others are linear. */
    public boolean hasTwoStages() {
        return this == OP || this == LP || this == ACF;
    }

    public boolean isWooldridge() {
        return usesProxy() && !hasTwoStages();
    }
}
