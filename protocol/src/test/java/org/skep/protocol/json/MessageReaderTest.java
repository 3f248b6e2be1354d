package org.skep.protocol.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.protocol.KeyOffer;
import org.skep.protocol.admin.TokenRequest;
import org.skep.protocol.ocmp.ContentQuery;
import org.skep.protocol.ocmp.ContentRequest;
import org.skep.protocol.ocmp.OverlayContent;
import org.skep.protocol.ocmp.PieceSize;
import org.skep.protocol.ocmp.StreamCharacteristics;
import org.skep.protocol.omp.AuthInfo;
import org.skep.protocol.omp.FragmentList;
import org.skep.protocol.omp.FragmentRange;
import org.skep.protocol.omp.JoinRequest;
import org.skep.protocol.omp.Network;
import org.skep.protocol.omp.OverlayRequest;
import org.skep.protocol.omp.OverlaySettings;
import org.skep.protocol.omp.PeerInformation;
import org.skep.protocol.omp.PeerListQuery;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;

class MessageReaderTest {
  private static final MessageReader READER = new MessageReader(new Limits(6, 12));
  private static final JoinRequest JOIN =
      new JoinRequest(
          new PeerInformation(
              new PeerId("17"), new Network(new IpAddress("10.1.2.3"), new Port(6881), true)),
          null);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'peer_information':{'peer_id':'17','net_info':{'ip-address':'10.1.2.3','port':6881,'public':true}}}",
        "{'PEER INFORMATION':{'Peer-Id':17,'net_ifo':{'ip_address':'10.1.2.3','port':'6881','public':'yes',},},}",
        "{'peer_id':'17','ip-address':'10.1.2.3','port':6881.0,'public':'TRUE','auth':null}",
        "{'peer_id':'17','peer_information':{'port':6.881e3,'net_info':{'ip-address':'10.1.2.3'}},'public':true}",
        "{'peer_id':'17','PEER-ID':17,'x':[{'port':0}],'ip-address':'10.1.2.3','port':6881,'public':true,'auth-key':''}"
      })
  void readsEverySpellingOfOneMessage(String body) {
    assertThat(read(body, JoinRequest.class)).isEqualTo(JOIN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {'port':0}                               | port: must be from 1 to 65535, but is 0
      {'net_info':{'port':-1}}                 | net_info.port: must not be negative, but is "-1"
      {'port':80.5}                            | port: must be a whole number, but is "80.5"
      {'port':4294967376}                      | port: is too large: "4294967376"
      {'port':1e999999999}                     | port: must have an exponent within 30, but is 1e999999999
      {'port':'0x50'}                          | port: must be a number, but is "0x50"
      {'port':'٨٠'}                            | port: must be a number, but is "٨٠"
      {'port':true}                            | port: must be a number, but is a boolean
      {'port':[80]}                            | port: must be a number, but is an array
      {'public':1}                             | public: must be true or false, but is "1"
      {'closed':'maybe'}                       | closed: must be one of YES, NO, AUTH, but is "maybe"
      {'peer_id':'1234567890123'}              | peer_id: must have at most 12 characters, but has 13
      {'peer_id':''}                           | peer_id: must not be empty
      {'peer_id':'a\\u0000'}                   | peer_id: must not hold a NUL character
      {'peer_id':'a\\ud83d'}                   | peer_id: must not hold half of a surrogate pair
      {'user-id':['a',null]}                   | user-id[1]: must be text, but is null
      {'net_info':'10.0.0.1'}                  | net_info: must be an object, but is text
      {'peer_id':'a','peer-id':'b'}            | peer_id: is given twice, with different values
      {'net_info':{'port':1},'net_ifo':{}}     | net_info: is given twice, with different values
      {'net_info':{'port':1},'port':2}         | peer_information.net_info.port: is given twice, with different values
      {'x':[[[[[[1]]]]]]}                      | body: must not be nested more than 6 deep
      {} {}                                    | body: goes on after its end at line 1, column 4
      []                                       | body: must be an object, but is an array
      null                                     | body: must be an object, but is null
      """)
  void namesTheFieldAndTheCause(String body, String reason) {
    assertThatExceptionOfType(Refusal.class)
        .isThrownBy(() -> read(body, JoinRequest.class))
        .withMessage(reason)
        .matches(refusal -> refusal.kind() == Refusal.Kind.INVALID);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'auth-key':hunter2}",
        "{'auth-key':'hunter2",
        "{'auth-key':['hunter2']}",
        "{'auth-key':'hunter2\\u0000'}",
        "{'auth-key':'hunter2','key':'hunter3'}",
        "{'auth':'hunter2'}",
        "{}hunter2"
      })
  void neverShowsASecret(String body) {
    assertThatThrownBy(() -> read(body, JoinRequest.class))
        .isInstanceOf(Refusal.class)
        .hasMessageNotContaining("hunter");
  }

  @Test
  void placesASyntaxError() {
    assertThatThrownBy(() -> read("{\n  'port' 80}", JoinRequest.class))
        .hasMessage("body: is not valid JSON at line 2, column 10");
  }

  @Test
  void boundsTheLengthOfANumber() {
    assertThatThrownBy(() -> read("{'port':" + "9".repeat(500_000) + "}", JoinRequest.class))
        .hasMessage("port: must be a number of at most 40 characters");
  }

  @Test
  void namesWhatIsMissing() {
    assertThatThrownBy(() -> read("{'files':[{'filename':'a'},{'path':''}]}", ContentRequest.class))
        .hasMessage("files[1].filename: is required");
    assertThatThrownBy(() -> read("", TokenRequest.class)).hasMessage("name: is required");
  }

  @Test
  void tellsAnAbsentListFromAnEmptyOneWhereTheRecordAsks() {
    assertThat(read("{}", AuthInfo.class).userIds()).isNull();
    assertThat(read("{'user-id':[]}", AuthInfo.class).userIds()).isEmpty();
    assertThat(read("{'user-id':7}", AuthInfo.class).userIds()).containsExactly(new PeerId("7"));
    assertThat(read("{}", FragmentList.class).fragments()).isEmpty();
  }

  @Test
  void takesABooleanForYesAndNo() {
    assertThat(read("{'closed':true}", AuthInfo.class).closed()).isEqualTo(AuthInfo.Closed.YES);
    assertThat(read("{'closed':'False'}", AuthInfo.class).closed()).isEqualTo(AuthInfo.Closed.NO);
    assertThat(read("{'closed':'auth'}", AuthInfo.class).closed()).isEqualTo(AuthInfo.Closed.AUTH);
  }

  @Test
  void ignoresWhatOnlyAReplySays() {
    OverlayRequest request =
        read("{'expires':9,'status':{'time-of-start':'2d5m'},'peer_list':3}", OverlayRequest.class);
    assertThat(request.overlay())
        .isEqualTo(new OverlaySettings(null, null, null, null, 9, null, null));
  }

  @Test
  void allowsASignOnlyWhereTheRecordDoes() {
    assertThat(read("{'gmt':-3.50}", StreamCharacteristics.class).gmt()).isEqualTo("-3.5");
    assertThatThrownBy(() -> read("{'framerate':-1}", StreamCharacteristics.class))
        .hasMessageStartingWith("frameRate: must not be negative");
  }

  @Test
  void comparesTwoNamesByValueAndNotBySpelling() {
    assertThat(read("{'piece-size':'1MB','fragment-size':1024}", OverlayContent.class).pieceSize())
        .isEqualTo(new PieceSize(1024));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{'key':'k'}", "{'auth':{'key':'k'}}", "{'auth_info':{'auth-key':'k'}}"})
  void findsAnOfferedKey(String body) {
    assertThat(read(body, KeyOffer.class).key()).contains(new Secret("k"));
  }

  @Test
  void fillsAMessageFromQueryParameters() {
    Map<String, List<String>> query =
        Map.of(
            "Start-Fragment-Id",
            List.of("0"),
            "fragment_range.end_fragment_id",
            List.of("9"),
            "fragment",
            List.of("1,2", "5"),
            "limit",
            List.of("x"));
    assertThat(READER.read(new byte[0], query, PeerListQuery.class))
        .isEqualTo(
            new PeerListQuery(
                new FragmentList(null, null, List.of(1L, 2L, 5L)), new FragmentRange(0, 9)));
  }

  @Test
  void keepsACommaInAnIdOfAQuery() {
    assertThat(
            READER.read(new byte[0], Map.of("user-id", List.of("a,b")), AuthInfo.class).userIds())
        .containsExactly(new PeerId("a,b"));
  }

  @Test
  void refusesAQueryThatContradictsTheBodyOrItself() {
    byte[] body = json("{'fragment_range':{'start_fragment_id':0,'end_fragment_id':9}}");
    assertThat(
            READER
                .read(body, Map.of("end_fragment_id", List.of("9")), PeerListQuery.class)
                .fragmentRange())
        .isEqualTo(new FragmentRange(0, 9));
    assertThatThrownBy(
            () -> READER.read(body, Map.of("end_fragment_id", List.of("8")), PeerListQuery.class))
        .hasMessage("fragment_range.end_fragment_id: is given twice, with different values");
    assertThatThrownBy(
            () -> READER.read(new byte[0], Map.of("title", List.of("a", "b")), ContentQuery.class))
        .hasMessage("title: is given twice, with different values");
  }

  @Test
  void blamesTheElementForItsOwnRule() {
    assertThatThrownBy(
            () -> read("{'start_fragment_id':5,'end_fragment_id':4}", PeerListQuery.class))
        .hasMessage("fragment_range: end_fragment_id 4 must not lie before start_fragment_id 5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7b2261223a22e9227d",
        "7b2261223a22c080227d",
        "7b2261223a22eda080227d",
        "7b007d0020",
        "fffe7b00220000d822003a0031007d00"
      })
  void refusesBytesThatAreNotText(String hex) {
    assertThatThrownBy(() -> READER.read(HexFormat.of().parseHex(hex), JoinRequest.class))
        .hasMessage("body: must be text in UTF-8 or UTF-16");
  }

  private static <T> T read(String body, Class<T> type) {
    return READER.read(json(body), type);
  }

  private static byte[] json(String singleQuoted) {
    return singleQuoted.replace('\'', '"').getBytes(UTF_8);
  }
}
