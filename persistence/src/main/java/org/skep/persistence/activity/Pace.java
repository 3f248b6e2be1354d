package org.skep.persistence.activity;

import java.time.Instant;

/** When a peer last reported, when it last reported a gain, and how often it should report. */
public record Pace(Instant reportedAt, Instant progressedAt, long intervalSeconds) {}
