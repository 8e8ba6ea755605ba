package org.hoverglean.console;

import java.util.Optional;
import org.hoverglean.formats.mission.EditedRegister;
import org.hoverglean.formats.mission.MissionText;
import org.hoverglean.formats.mission.RegisterDraft;

/**
 * A mission as the page holds it: a text, and changes to its register.
 *
 * @param draft those changes in JSON, or empty
 */
record EditedMission(MissionText text, String draft) {
  /** With the register read. Refuses one that cannot be read, or cannot take the changes. */
  Optional<EditedRegister> register() {
    return EditedRegister.of(text, changes());
  }

  Optional<RegisterDraft> changes() {
    return draft.isEmpty() ? Optional.empty() : Optional.of(RegisterDraft.parse(draft));
  }

  /** As it will be read once it is saved. */
  MissionText whole() {
    return draft.isEmpty() ? text : register().map(EditedRegister::mission).orElse(text);
  }
}
