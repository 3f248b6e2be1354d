/** The organisation's own users: from a directory, or from an OpenID Connect provider. */
package org.skep.ejb.identity;
