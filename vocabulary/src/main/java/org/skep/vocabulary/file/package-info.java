/** Writing files so that they survive a crash. */
package org.skep.vocabulary.file;
