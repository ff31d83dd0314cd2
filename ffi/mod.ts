export function accelerate(): Promise<boolean> {
  return Promise.resolve(false);
}
