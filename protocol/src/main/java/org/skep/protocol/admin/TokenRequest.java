package org.skep.protocol.admin;

import org.skep.vocabulary.Role;
import org.skep.vocabulary.UserName;

/** Asks for a token that authenticates as this name. Several tokens may share a name. */
public record TokenRequest(UserName name, Role role) {}
