package org.skep.ejb.choice;

/** How much a listed peer is known to hold of some wanted fragments, best first. */
public enum Coverage {
  ALL,
  PART
}
