import {createContext, useContext} from 'react';
import type {Size} from '../terminal/context.js';

export const SizeContext = createContext<Size>({columns: 80, rows: 24});

/** The room that a screen has to draw in. */
export const useSize = (): Size => useContext(SizeContext);
