/** The traffic of peers, and the fragments that they hold. */
package org.skep.persistence.activity;
