package dev.hippity.appliance.networks;

/** The memory that each kind of answer takes while it is worked out and written, beside that of its network's model. */
public enum AnswerCost {
    PATHS(3),
    WHAT_IF(60),
    FINDINGS(40),
    /** An algorithm's plane, or the table of SIDs. */
    SEGMENTS(80),
    MAP(55),
    MAP_AS_TEXT(100),
    LAB_FILE(250),
    SWEEP(110),
    /** It keeps a second model, and then stores the LSPs. */
    SNAPSHOT(130),
    /** An audit, and a difference for each prefix at worst; the other network comes on top. */
    CHECK(200),
    /** The other network's model comes on top. */
    DIFFERENCES(150);

    private final int percentOfModel;

    AnswerCost(int percentOfModel) {
        this.percentOfModel = percentOfModel;
    }

    public long memory(long model) {
        return model * percentOfModel / 100;
    }
}
