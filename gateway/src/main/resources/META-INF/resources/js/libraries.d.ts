/** The little that the page uses of its two libraries, which are loaded as globals. */
declare const echarts: {
  init(
    element: HTMLElement,
    theme: null,
    options: { devicePixelRatio: number },
  ): { setOption(option: object): void; resize(): void; getZr(): { flush(): void }; dispose(): void };
};
