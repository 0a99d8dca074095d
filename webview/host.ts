import type { ToExtension, ToWebview } from '../src/protocol';

export const editorApi = acquireVsCodeApi<object>();

export function post(message: ToExtension): void {
  editorApi.postMessage(message);
}

export function onMessage<Type extends ToWebview['type']>(
  type: Type,
  listener: (message: Extract<ToWebview, { type: Type }>) => void,
): void {
  window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => {
    if (data.type === type) listener(data as Extract<ToWebview, { type: Type }>);
  });
}
