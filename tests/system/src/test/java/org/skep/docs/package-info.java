/** Keeps README.md and the manual in docs/ true to the product. */
package org.skep.docs;
