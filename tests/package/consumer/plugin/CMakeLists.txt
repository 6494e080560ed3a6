# A shared library with every object of the installed ones, as a binding or a plugin would be.
add_library(plugin SHARED plugin.cpp)
target_link_libraries(plugin PRIVATE eglr::eglr)
get_target_property(modules eglr::eglr INTERFACE_LINK_LIBRARIES)
list(JOIN modules "," modules)
set_target_properties(plugin PROPERTIES LINK_LIBRARY_OVERRIDE "WHOLE_ARCHIVE,${modules}")

add_executable(host host.cpp)
target_link_libraries(host PRIVATE plugin)
