package org.skep.edge.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ByteRangeTest {

  @ParameterizedTest
  @CsvSource({
    "0-9,0,10",
    "90-,90,100",
    "-10,90,100",
    "-500,0,100",
    "95-500,95,100",
    "100-,100,100",
    "-0,100,100"
  })
  void readsOneRange(String range, long start, long end) {
    assertThat(ByteRange.wanted("bytes=" + range, 100)).hasValue(new ByteRange(start, end));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bytes=-", "bytes=9-3", "bytes=0-1,5-6", "lines=1-2"})
  void ignoresWhatItDoesNotServe(String header) {
    assertThat(ByteRange.wanted(header, 100)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bytes 0-100/100", "bytes 5-4/100", "bytes 0-9/99", "bytes */100"})
  void refusesAPartThatIsNotOfTheContent(String header) {
    assertThatThrownBy(() -> ByteRange.sent(header, 100)).hasMessageStartingWith("Content-Range");
  }
}
