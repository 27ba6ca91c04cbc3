declare module '@nimiq/identicons/dist/identicons.bundle.min.js' {
  const Identicons: { toDataUrl(text: string): Promise<string> };
  export default Identicons;
}
