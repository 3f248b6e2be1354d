package org.skep.persistence.content;

/** The three services of X.609.9, 7.2. No field names the service, so it is inferred. */
public enum ContentKind {
  FILE,
  MULTIMEDIA_STREAM,
  DATA_STREAM;

  /** Only a data stream has no content type and must have a description (Table 7-3). */
  static ContentKind of(ContentDraft draft) {
    String type = draft.contentType().orElse("");
    if (type.equalsIgnoreCase("file") || (!draft.files().isEmpty() && !isStream(type))) {
      return FILE;
    }
    return type.isEmpty() && draft.session().isEmpty() && draft.description().isPresent()
        ? DATA_STREAM
        : MULTIMEDIA_STREAM;
  }

  static boolean isStream(String contentType) {
    return contentType.equalsIgnoreCase("stream");
  }
}
