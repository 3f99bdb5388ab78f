/** Starts a kernel, or gives `null` where WebAssembly is absent, lacks SIMD or cannot reserve its memory. */
export function instantiate<Exports>(base64: string): (Exports & { memory: WebAssembly.Memory }) | null {
  const binary =
    globalThis.Buffer?.from(base64, "base64") ?? Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(binary)).exports as Exports & { memory: WebAssembly.Memory };
  } catch {
    return null;
  }
}
