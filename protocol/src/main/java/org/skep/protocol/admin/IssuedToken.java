package org.skep.protocol.admin;

import java.time.Instant;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.TokenId;
import org.skep.vocabulary.UserName;

/** A new token. This is the only time that its secret is shown. */
public record IssuedToken(TokenId id, UserName name, Role role, Instant created, Secret token) {}
