package org.hoverglean.formats.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.hoverglean.BadInputException;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.gateway.lorawan.DeviceKeys;
import org.hoverglean.gateway.lorawan.DeviceSession;
import org.hoverglean.gateway.lorawan.LorawanKey;
import org.hoverglean.testing.LorawanSites;
import org.hoverglean.testing.UserFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceKeysFileTest {
  private static final String KEY = LorawanSites.APP_KEY;
  private static final LorawanKey PARSED = new LorawanKey(HexFormat.of().parseHex(KEY));

  @TempDir Path folder;

  private List<DeviceKeys> read(String text) {
    TextFiles.write(
        folder.resolve("keys"),
        text.replace("KEY", KEY).replace("ZERO", "0".repeat(32)).replace('\'', '"'));
    return DeviceKeysFile.read(folder.resolve("keys"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dev_eui,join_eui,app_key\nA840410000000001,0000000000000000,KEY",
        "DevEUI\tAppEUI\tAppKey\r\na8:40:41:00:00:00:00:01\t\t0xKEY\r\n",
        "id;dev_eui;join_eui;lorawan_version;app_key\n"
            + "plot-1;A8 40 41 00 00 00 00 01;0000000000000000;1.0.3;KEY",
        "{'ids':{'device_id':'a','dev_eui':'A840410000000001'},'root_keys':{'app_key':{'key':'KEY'}}}\n"
            + "{'ids':{'dev_eui':'A840410000000002'}}",
        "{'result':[{'deviceKeys':{'devEui':'a840410000000001','nwkKey':'KEY','appKey':'ZERO'}}]}"
      })
  void readsAnAppKey(String text) {
    assertThat(read(text))
        .containsExactly(
            new DeviceKeys(LorawanSites.FIRST_EUI, Optional.of(PARSED), Optional.empty()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dev_eui,dev_addr,nwk_s_key,app_s_key,f_cnt_up,f_cnt_down,rx1_delay\n"
            + "A840410000000001,260B0001,KEY,KEY,41,8,5",
        "DevEUI;DevAddr;NwkSKey;AppSKey;FCntUp;FCntDown;RX1 delay\n"
            + "A840410000000001;260B0001;KEY;KEY;41.0;8,00;5",
        "[{'ids':{'dev_eui':'A840410000000001'},'session':{'dev_addr':'260B0001','keys':{'app_s_key':{'key':'KEY'},'f_nwk_s_int_key':{'key':'KEY'}},'last_f_cnt_up':40,'last_n_f_cnt_down':7},"
            + "'mac_state':{'current_parameters':{'rx1_delay':'RX_DELAY_5'},'desired_parameters':{'rx1_delay':1}},'pending_session':{'dev_addr':'260B0002'}}]",
        "{'deviceActivation':{'devEui':'a840410000000001','devAddr':'260b0001','appSKey':'KEY','nwkSEncKey':'KEY','fCntUp':41,'nFCntDown':8},'rx1Delay':5}"
      })
  void readsASession(String text) {
    assertThat(read(text).get(0).session())
        .contains(
            new DeviceSession(
                LorawanSites.FIRST_EUI, 0x260B0001, PARSED, PARSED, 41, 8, 5, OptionalInt.empty()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "KEY",
        "A840410000000001,0,KEY",
        "dev_eui,app_key\nKEY,A840410000000001",
        "dev_eui,app_key\nA840410000000001,KEY0",
        "dev_eui,app_s_key\nA840410000000001,KEY",
        "dev_eui,app_key\nA840410000000001,'KEY",
        "{'dev_eui': KEY}",
        "DevEUI (LSB),AppKey\n01000000004140A8,KEY",
        "[{'app_key':'KEY'"
      })
  void refusesWithoutRepeatingAKey(String text) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageNotContaining(KEY.substring(0, 8));
  }

  @Test
  void readsEverySheetOfAWorkbookThatHasKeys() throws IOException {
    Path book =
        UserFiles.xlsx(
            folder.resolve("keys.xlsx"),
            "Delivered in May",
            "Order 12~SN,DEV EUI,APP EUI,APP KEY~1,A840410000000001,0," + KEY,
            "dev_eui,app_key~A840410000000002," + KEY);

    assertThat(KeyMaterial.isIn(book)).isTrue();
    assertThat(
            KeyMaterial.isIn(
                UserFiles.xlsx(folder.resolve("list.xlsx"), "dev_eui,name~A840410000000001,Gate")))
        .isFalse();
    assertThat(DeviceKeysFile.read(book))
        .containsExactly(
            new DeviceKeys(LorawanSites.FIRST_EUI, Optional.of(PARSED), Optional.empty()),
            new DeviceKeys(LorawanSites.FIRST_EUI + 1, Optional.of(PARSED), Optional.empty()));
  }

  @ParameterizedTest
  @CsvSource({"' ', is empty", "'[\n{},\n{},\n]', keys:4: This is not valid JSON"})
  void saysWhatIsWrongWithTheWholeFile(String text, String words) {
    assertThatThrownBy(() -> read(text)).hasMessageContaining(words);
  }
}
