package org.hoverglean.gateway.payload;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.hoverglean.mission.Measurand;
import org.hoverglean.testing.LongCampaign;
import org.junit.jupiter.api.Test;

@LongCampaign
class ScriptCodecsTest {
  private static DecodedPayload decode(ScriptCodecs codecs, String source) {
    return codecs.decode(source, 7, new byte[] {(byte) 200, 1}, 0);
  }

  @Test
  void bothKindsOfCodecGiveTheirNumbers() {
    try (ScriptCodecs codecs = new ScriptCodecs()) {
      DecodedPayload modern =
          decode(
              codecs,
              "function decodeUplink(input) { return {data: {soil: {wet: input.bytes[0] / 8},"
                  + " depth: {value: input.fPort, unit: 'cm'}, open: true, volts: (3).toFixed(2),"
                  + " mode: 'idle'}, warnings: ['low']}; }");
      assertThat(modern.present())
          .containsExactly(
              Map.entry(new Measurand("soil.wet", "", 0), 25.0),
              Map.entry(new Measurand("depth", "cm", 0), 7.0),
              Map.entry(new Measurand("open", "", 0), 1.0),
              Map.entry(new Measurand("volts", "", 0), 3.0));
      assertThat(String.join(" ", modern.remarks())).contains("low", "mode");
      assertThat(CodecResult.read("{\"data\": {\"EC uS/cm ~\": 5}}").present())
          .containsOnlyKeys(new Measurand("EC uS/cm ~", "", 0));
      assertThat(
              decode(codecs, "function Decoder(bytes, port) { return {sum: bytes[0] + port}; }")
                  .present()
                  .values())
          .containsExactly(207.0);
      assertThat(
              decode(
                      codecs,
                      "function Decoder(bytes) { let sum = 0; for (const each of bytes) { const"
                          + " twice = 2 * each; sum += twice; } return {sum}; }")
                  .present()
                  .values())
          .containsExactly(402.0);
    }
  }

  @Test
  void aFaultyCodecCostsOnlyItsOwnValues() {
    try (ScriptCodecs codecs = new ScriptCodecs()) {
      Map.of(
              "while (true) { try { while (true) {} } catch (e) {} }",
              "too long",
              "var text = 'x'; for (var i = 0; i < 29; i++) text += text; text.indexOf('y');",
              "memory",
              "(function again() { again(); })();",
              "stack",
              "java.lang.System.getProperty('user.name');",
              "not defined",
              "Packages.java.io.File;",
              "not defined",
              "readFile('codec.js');",
              "not defined",
              "try { null.x; } catch (e) { e.rhinoException.getClass(); }",
              "undefined",
              "} {",
              "line")
          .forEach(
              (body, reason) -> {
                DecodedPayload result =
                    decode(codecs, "function Decoder() {\n" + body + " return {value: 1}; }");
                assertThat(result.present()).as(body).isEmpty();
                assertThat(result.remarks().get(0)).as(body).contains(reason);
              });
      assertThat(decode(codecs, "function Decoder() { return {value: 1}; }").present()).hasSize(1);
    }
  }

  @Test
  void aCodecThatCannotWorkIsKnownWithoutAFrame() {
    try (ScriptCodecs codecs = new ScriptCodecs()) {
      Map.of(
              " \n",
              "empty",
              "function encodeDownlink() {}",
              "no function",
              "\nfunction Decoder( {",
              "line 2",
              "require('lib'); function Decoder() {}",
              "not defined")
          .forEach(
              (source, reason) -> assertThat(codecs.fault(source).orElse("")).contains(reason));
      assertThat(codecs.fault("function Decode(port, bytes) { throw 'too short'; }")).isEmpty();
    }
  }
}
