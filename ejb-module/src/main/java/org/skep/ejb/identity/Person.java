package org.skep.ejb.identity;

import java.util.Set;
import org.skep.persistence.access.GroupName;
import org.skep.vocabulary.UserName;

/** Someone whom a directory or a provider vouches for. */
public record Person(UserName name, Set<GroupName> groups) {}
