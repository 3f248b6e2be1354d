package org.skep.protocol.admin;

import java.time.Instant;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.TokenId;
import org.skep.vocabulary.UserName;

/** A token without its secret. */
public record TokenSummary(TokenId id, UserName name, Role role, Instant created) {}
