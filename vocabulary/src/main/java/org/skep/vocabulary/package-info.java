/**
 * The values that the wire and the model share. A constructor refuses a bad value with an {@link
 * java.lang.IllegalArgumentException} whose message can follow a field's name.
 */
package org.skep.vocabulary;
