package org.hoverglean.gateway.payload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.ContextFactory;
import org.mozilla.javascript.RhinoException;
import org.mozilla.javascript.Script;
import org.mozilla.javascript.ScriptableObject;

/**
 * The process in which codecs run, so that its small heap bounds their memory and it can be killed.
 * A script sees JavaScript's standard objects, and nothing of Java. Each request is a source and an
 * input in JSON, and each answer is the codec's result in JSON, or {@code !} and a reason.
 */
public final class CodecSandbox extends ContextFactory {
  static final char FAILED = '!';

  /** The input that loads a codec and does not call it. */
  static final String NO_FRAME = "null";

  private static final int MOST_INSTRUCTIONS = 20_000_000;
  private static final int MOST_CALLS_DEEP = 500;
  private static final int MOST_CHARACTERS = 200_000;

  /** On one line, so that a message's line number is always the codec's. */
  private static final String PRELUDE =
      """
      var console = {log() {}, info() {}, warn() {}, error() {}, debug() {}}, exports = {}, module = {exports: exports};
      function hovergleanDecode(input) {
        var modern = typeof decodeUplink == 'function' ? decodeUplink : module.exports.decodeUplink;
        if (!modern && typeof Decoder != 'function' && typeof Decode != 'function')
          throw 'it has no function decodeUplink or Decoder';
        if (!input) return '{}';
        input.recvTime = new Date(input.recvTime);
        if (modern) return JSON.stringify(modern(input) || {});
        if (typeof Decoder == 'function') return JSON.stringify({data: Decoder(input.bytes, input.fPort)});
        return JSON.stringify({data: Decode(input.fPort, input.bytes, {})});
      }
      """
          .replace('\n', ' ');

  /** A script cannot catch an Error. */
  private static final class OutOfInstructions extends Error {
    private static final long serialVersionUID = 1;
  }

  private final Map<String, Script> compiled = new HashMap<>();
  private long instructions;

  private CodecSandbox() {}

  public static void main(String[] arguments) throws IOException {
    CodecSandbox sandbox = new CodecSandbox();
    DataInputStream in = new DataInputStream(new BufferedInputStream(System.in));
    try {
      while (true) {
        write(System.out, sandbox.run(read(in), read(in)));
      }
    } catch (EOFException e) {
      // The command has ended.
    }
  }

  static String read(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readInt()), UTF_8);
  }

  static void write(OutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.write(
        ByteBuffer.allocate(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes).array());
    out.flush();
  }

  private String run(String source, String input) {
    instructions = 0;
    try (Context context = enterContext()) {
      context.setLanguageVersion(Context.VERSION_ES6);
      context.setInterpretedMode(true);
      context.setClassShutter(name -> false);
      context.setInstructionObserverThreshold(10_000);
      context.setMaximumInterpreterStackDepth(MOST_CALLS_DEEP);
      ScriptableObject scope = context.initSafeStandardObjects();
      for (String text : List.of(PRELUDE, forRhino(source))) {
        compiled
            .computeIfAbsent(text, unused -> context.compileString(text, "codec", 1, null))
            .exec(context, scope, scope);
      }
      String result =
          Context.toString(
              context.evaluateString(scope, "hovergleanDecode(" + input + ")", "call", 1, null));
      return result.length() <= MOST_CHARACTERS ? result : FAILED + "its result is too long";
    } catch (RhinoException e) {
      return FAILED
          + e.details().substring(0, Math.min(200, e.details().length()))
          + (e.lineNumber() > 1 ? ", on line " + e.lineNumber() : "");
    } catch (OutOfInstructions e) {
      return FAILED + "it runs for too long";
    } catch (OutOfMemoryError | StackOverflowError e) {
      return FAILED + "it takes too much memory";
    }
  }

  /**
   * Rhino has no modules, and its constants belong to their function, so one in a loop would keep
   * its first value.
   */
  private static String forRhino(String source) {
    return source
        .replaceAll("(?m)^export\\s+(?=function|const|let|var)", "")
        .replaceAll("(?<![\\w$.])const(?=\\s+[\\w$\\[{])", "let");
  }

  @Override
  protected void observeInstructionCount(Context context, int count) {
    instructions += count;
    if (instructions > MOST_INSTRUCTIONS) {
      throw new OutOfInstructions();
    }
  }
}
