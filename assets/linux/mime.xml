<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-knotwise">
    <comment>Knotwise job</comment>
    <sub-class-of type="application/json"/>
    <icon name="app.knotwise.Knotwise"/>
    <glob pattern="*.knot"/>
  </mime-type>
</mime-info>
