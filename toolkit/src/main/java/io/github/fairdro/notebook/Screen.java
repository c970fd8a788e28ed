package io.github.fairdro.notebook;

/** Where output goes. A notebook implements it with its kernel's two display functions. */
public interface Screen {
  /** Shows HTML, and returns an identifier for {@link #update}. */
  String show(String html);

  /** Replaces what was shown. */
  void update(String id, String html);
}
