// xterm.js and CodeMirror make <style> elements, which the content security policy forbids. The
// build has them make this element instead, whose text becomes a constructed style sheet.
class AdoptedStyle extends HTMLElement {
  readonly #sheet = new CSSStyleSheet();

  override set textContent(text: string) {
    this.#sheet.replaceSync(text);
    if (!document.adoptedStyleSheets.includes(this.#sheet)) {
      document.adoptedStyleSheets.push(this.#sheet);
    }
  }

  override get textContent(): string {
    return "";
  }
}

customElements.define("adopted-style", AdoptedStyle);
