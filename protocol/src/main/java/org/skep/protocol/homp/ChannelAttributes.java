package org.skep.protocol.homp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.protocol.json.MessageWriter;
import org.skep.protocol.json.Opaque;

/** The attributes of the channel types that the 2024 client knows. It crashes if one is missing. */
public final class ChannelAttributes {
  private static final MessageReader READER = new MessageReader(Limits.DEFAULT);

  record Video(
      @Nullable String target,
      @Nullable String mode,
      @Nullable String resolution,
      @JsonProperty("frame-rate") @Nullable String frameRate,
      @JsonProperty("keypoints-type") @Nullable String keypointsType,
      @JsonProperty("model-uri") @Nullable String modelUri,
      @Nullable String hash,
      @Nullable String dimension) {
    Video {
      target = orEmpty(target);
      mode = orEmpty(mode);
      resolution = orEmpty(resolution);
      frameRate = orEmpty(frameRate);
      keypointsType = orEmpty(keypointsType);
      modelUri = orEmpty(modelUri);
      hash = orEmpty(hash);
      dimension = orEmpty(dimension);
    }
  }

  record Audio(
      @Nullable String codec,
      @JsonProperty("sample-rate") @Nullable String sampleRate,
      @Nullable String bitrate,
      @JsonProperty("channel-type") @Nullable String channelType) {
    Audio {
      codec = orEmpty(codec);
      sampleRate = orEmpty(sampleRate);
      bitrate = orEmpty(bitrate);
      channelType = orEmpty(channelType);
    }
  }

  record Chat(@Nullable String format, @Nullable String encoding) {
    Chat {
      format = orEmpty(format);
      encoding = orEmpty(encoding);
    }
  }

  private ChannelAttributes() {}

  /** Every key of a known type, as text. Those of another type stay as they were given. */
  public static Optional<Opaque> complete(String channelType, Optional<Opaque> given) {
    Optional<Class<? extends Record>> known =
        switch (channelType) {
          case "video/feature" -> Optional.of(Video.class);
          case "audio" -> Optional.of(Audio.class);
          case "text" -> Optional.of(Chat.class);
          default -> Optional.empty();
        };
    byte[] json = given.map(Opaque::json).orElse("").getBytes(UTF_8);
    return known
        .map(type -> new Opaque(new String(MessageWriter.write(READER.read(json, type)), UTF_8)))
        .or(() -> given);
  }

  private static String orEmpty(@Nullable String text) {
    return requireNonNullElse(text, "");
  }
}
