#!/usr/bin/env node
// Commands are linked at install time, before there is a dist folder to link to.
import '../dist/bundle/main.js';
