package org.skep.protocol.admin;

import java.util.List;

/** The tokens that have not been revoked. */
public record TokenList(List<TokenSummary> tokens) {}
